/** Reading, merging and writing documents, without I/O. */
@NullMarked
package dev.gatehouse.merge.document;

import org.jspecify.annotations.NullMarked;
