/** What both ends of TLS share: versions, cipher suites and the JDK's implementation. */
@NullMarked
package dev.gatehouse.gateway.tls;

import org.jspecify.annotations.NullMarked;
