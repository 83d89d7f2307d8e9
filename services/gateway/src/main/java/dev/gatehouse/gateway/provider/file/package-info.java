/** Dynamic configuration from a file or a folder, kept up to date as they change. */
@NullMarked
package dev.gatehouse.gateway.provider.file;

import org.jspecify.annotations.NullMarked;
