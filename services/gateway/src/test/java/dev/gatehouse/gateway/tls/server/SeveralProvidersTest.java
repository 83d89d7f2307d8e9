package dev.gatehouse.gateway.tls.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.common.config.dynamic.DynamicConfig;
import dev.gatehouse.common.config.dynamic.DynamicDecoder;
import dev.gatehouse.common.diagnostic.Diagnostics;
import dev.gatehouse.common.document.Format;
import dev.gatehouse.gateway.build.DiskFiles;
import dev.gatehouse.gateway.compile.ConfigCompiler;
import dev.gatehouse.gateway.compile.Environment;
import dev.gatehouse.gateway.compile.Snapshot;
import dev.gatehouse.gateway.connection.ClientHello;
import dev.gatehouse.gateway.connection.Destination;
import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.observe.Instruments;
import dev.gatehouse.gateway.state.Generation;
import dev.gatehouse.gateway.testkit.TestCertificate;
import dev.gatehouse.gateway.testkit.TestGateway;
import dev.gatehouse.gateway.tls.pki.CertificateInfo;
import dev.gatehouse.gateway.wire.client.NameResolver;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class SeveralProvidersTest {
    private final Diagnostics diagnostics = new Diagnostics();

    private Snapshot compile(String file, String docker) {
        Map<String, DynamicConfig> providers = new TreeMap<>();
        Map.of("file", file, "docker", docker)
                .forEach((name, text) -> providers.put(
                        name,
                        DynamicDecoder.decode(text, name, Format.YAML, diagnostics)
                                .orElseThrow()));
        Environment environment = new Environment(new DiskFiles(), NameResolver.system(), Instruments.none(), Map.of());
        return new ConfigCompiler(TestGateway.staticConfig(), environment)
                .compile(providers, Generation.first(), diagnostics);
    }

    private static String optionsFor(String name, Snapshot snapshot) {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 443);
        Destination destination = snapshot.port("web")
                .route(ClientConnection.of(address, address, null), new ClientHello(name, List.of()));
        return destination instanceof Destination.Https https
                ? https.tls().optionsName().split("#")[0]
                : "refused";
    }

    @Test
    void defaultIsGlobalAndOtherNamesBelongToTheirProvider() {
        Snapshot snapshot = compile(
                "tls: {options: {default: {sniStrict: true}, own: {minVersion: VersionTLS13}}}",
                SecureGatewayTest.file(
                        "",
                        SecureGatewayTest.router("a", "Host(`a.test`)", "own@file"),
                        SecureGatewayTest.router("b", "Host(`b.test`)", "own"),
                        SecureGatewayTest.router("c", "Host(`c.test`)", "default")));
        assertThat(diagnostics.all()).singleElement().asString().contains("own@docker does not exist");
        assertThat(optionsFor("a.test", snapshot)).isEqualTo("own@file");
        assertThat(optionsFor("b.test", snapshot)).isEqualTo("refused");
        assertThat(optionsFor("c.test", snapshot))
                .as("sniStrict, and no certificate")
                .isEqualTo("refused");
    }

    @Test
    void defaultOptionsFromTwoProvidersAreBroken() {
        String options = "tls: {options: {default: {minVersion: VersionTLS13}}}";
        assertThat(optionsFor("a.test", compile(options, options))).isEqualTo("refused");
        assertThat(diagnostics.all()).singleElement().asString().contains("default@docker, default@file");
    }

    @Test
    void listsTheServedCertificatesOfAllProvidersOnce() {
        TestCertificate a = SecureGatewayTest.CA.issue("b.test", "a.test", "127.0.0.1");
        TestCertificate fallback = SecureGatewayTest.CA.issue("fallback.test");
        Snapshot snapshot = compile(
                "tls: {certificates: [%s], stores: {default: {defaultCertificate: %s}}}"
                        .formatted(a.yamlWithKey(), fallback.yamlWithKey()),
                "tls: {certificates: [%s]}".formatted(a.yamlWithKey()));
        assertThat(diagnostics.all()).isEmpty();
        assertThat(snapshot.certificates()).map(CertificateInfo::commonName).containsExactly("b.test", "fallback.test");
        assertThat(snapshot.certificates().get(0))
                .isEqualTo(new CertificateInfo(
                        "b.test",
                        a.certificate().getSerialNumber(),
                        List.of("a.test", "b.test"),
                        a.certificate().getNotAfter().toInstant()));
    }
}
