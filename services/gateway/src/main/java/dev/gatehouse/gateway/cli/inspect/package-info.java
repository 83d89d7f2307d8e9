/** Loads and compiles a configuration without serving it, and tells what it would do with a request. */
@NullMarked
package dev.gatehouse.gateway.cli.inspect;

import org.jspecify.annotations.NullMarked;
