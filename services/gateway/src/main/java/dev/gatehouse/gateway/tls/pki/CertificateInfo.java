package dev.gatehouse.gateway.tls.pki;

import java.math.BigInteger;
import java.time.Instant;
import java.util.List;

/**
 * What may be published about a certificate.
 *
 * @param commonName empty if it has none
 * @param dnsNames its subject alternative names of that kind, sorted
 */
public record CertificateInfo(String commonName, BigInteger serial, List<String> dnsNames, Instant notAfter) {}
