/** The provider that polls an HTTP endpoint. */
@NullMarked
package dev.gatehouse.gateway.provider.http;

import org.jspecify.annotations.NullMarked;
