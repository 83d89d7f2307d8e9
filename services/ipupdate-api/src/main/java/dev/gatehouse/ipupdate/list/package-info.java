/** An allow-list and its entries, wherever they are kept. */
@NullMarked
package dev.gatehouse.ipupdate.list;

import org.jspecify.annotations.NullMarked;
