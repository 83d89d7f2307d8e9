# Deliberate differences that show in many cases, in the form of a case's `differs`.
[]
