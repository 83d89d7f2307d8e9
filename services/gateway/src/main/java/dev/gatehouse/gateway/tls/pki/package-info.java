/** Certificates, keys and authorities: reading, generating and verifying them. */
@NullMarked
package dev.gatehouse.gateway.tls.pki;

import org.jspecify.annotations.NullMarked;
