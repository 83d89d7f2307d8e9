/** What every Gatehouse process prints alike. */
@NullMarked
package dev.gatehouse.common.process;

import org.jspecify.annotations.NullMarked;
