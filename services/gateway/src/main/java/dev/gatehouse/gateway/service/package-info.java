/** Services: load balancers over servers, and services made of other services. */
@NullMarked
package dev.gatehouse.gateway.service;

import org.jspecify.annotations.NullMarked;
