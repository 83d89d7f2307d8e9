/** Figures as Markdown, and the targets they are held to. */
@NullMarked
package dev.gatehouse.e2e.bench.report;

import org.jspecify.annotations.NullMarked;
