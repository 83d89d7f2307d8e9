package dev.gatehouse.common.template.value;

/** The value of a literal such as {@code 1+2i}. It can be printed and tested for equality, as in Go. */
public record Complex(double real, double imaginary) {}
