/** Starting and stopping a REST service under Quarkus. */
@NullMarked
package dev.gatehouse.service.boot;

import org.jspecify.annotations.NullMarked;
