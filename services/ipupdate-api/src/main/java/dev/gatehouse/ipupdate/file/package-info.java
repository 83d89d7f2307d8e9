/** Keeps the list in a file that other processes read and write too. */
@NullMarked
package dev.gatehouse.ipupdate.file;

import org.jspecify.annotations.NullMarked;
