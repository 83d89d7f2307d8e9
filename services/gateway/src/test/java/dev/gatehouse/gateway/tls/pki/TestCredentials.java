package dev.gatehouse.gateway.tls.pki;

import dev.gatehouse.common.config.dynamic.Certificate;
import dev.gatehouse.common.config.dynamic.Named;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.diagnostic.Location;
import dev.gatehouse.gateway.build.Build;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.build.DiskFiles;
import dev.gatehouse.gateway.state.Generation;
import dev.gatehouse.gateway.testkit.TestCertificate;
import dev.gatehouse.gateway.testkit.TestGateway;
import java.util.Map;

/** Loads a certificate and its key as a configuration would. */
public final class TestCredentials {
    private TestCredentials() {}

    public static Credential of(TestCertificate certificate) {
        return load(certificate.chainPem(), certificate.keyPem(), Generation.first());
    }

    static Credential load(String certFile, String keyFile, Generation state) {
        Build build = new Build(TestGateway.staticConfig(), Map.of(), state, new DiskFiles(), new Diagnostics());
        Certificate files = new Certificate(certFile, keyFile);
        BuildContext context = new BuildContext(build, "tls", "a@file", Named.of("a", Location.UNKNOWN, files));
        return PemFiles.credential(files, context, "");
    }
}
