package dev.gatehouse.gateway.tls.server;

import dev.gatehouse.common.binding.Binder;
import dev.gatehouse.common.config.dynamic.TlsOptions;
import dev.gatehouse.gateway.build.BuildContext;
import dev.gatehouse.gateway.tls.Protocols;
import java.util.List;
import javax.net.ssl.SSLParameters;

/** A set of {@code tls.options} as understood, with the content of its files. Equal settings may share sessions. */
record HandshakeSettings(
        Protocols protocols,
        List<String> curves,
        ClientAuthentication clients,
        List<String> applicationProtocols,
        boolean sniStrict,
        boolean resumes) {

    static HandshakeSettings of(TlsOptions options, BuildContext context) {
        return new HandshakeSettings(
                Protocols.of(options.minVersion(), options.maxVersion(), options.cipherSuites(), context),
                Curves.of(options.curvePreferences(), context),
                ClientAuthentication.of(options.clientAuth(), context),
                options.alpnProtocols().isEmpty()
                        ? Binder.defaults(TlsOptions.class).alpnProtocols()
                        : options.alpnProtocols(),
                options.sniStrict(),
                !options.disableSessionTickets());
    }

    SSLParameters toParameters() {
        SSLParameters parameters = protocols.toParameters();
        parameters.setUseCipherSuitesOrder(true);
        Curves.apply(curves, parameters);
        if (clients.requires()) {
            parameters.setNeedClientAuth(true);
        } else {
            parameters.setWantClientAuth(clients.asks());
        }
        return parameters;
    }
}
