/** TCP load balancers, weighted services and their health. */
@NullMarked
package dev.gatehouse.gateway.tcp.service;

import org.jspecify.annotations.NullMarked;
