/** YAML, TOML and JSON read into one tree whose every node knows where it was written. */
@NullMarked
package dev.gatehouse.common.document;

import org.jspecify.annotations.NullMarked;
