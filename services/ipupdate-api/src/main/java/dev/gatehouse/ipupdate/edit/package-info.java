/** Changes one list in the text of a dynamic configuration, and no other byte. No I/O. */
@NullMarked
package dev.gatehouse.ipupdate.edit;

import org.jspecify.annotations.NullMarked;
