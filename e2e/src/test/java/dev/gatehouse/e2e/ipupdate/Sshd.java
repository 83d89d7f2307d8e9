package dev.gatehouse.e2e.ipupdate;

import static dev.gatehouse.e2e.ipupdate.IpApi.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.e2e.process.Command;
import dev.gatehouse.e2e.process.Loopback;
import dev.gatehouse.e2e.process.Peer;
import dev.gatehouse.e2e.process.RunningProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real sshd on loopback, with keys and a configuration of its own, and the client for it. */
record Sshd(RunningProcess process, int port, Path folder) implements AutoCloseable {
    private static final String GREETING = "welcome";

    static Sshd start(Path folder) throws IOException {
        for (String key : new String[] {"host", "client"}) {
            Command keygen = Peer.SSH_KEYGEN.command("-q", "-t", "ed25519", "-N", "", "-f", key);
            assertThat(keygen.in(folder).run(PATIENCE).exitCode()).isZero();
        }
        Files.writeString(folder.resolve("known_hosts"), "sshd " + Files.readString(folder.resolve("host.pub")));
        int port = Loopback.freePort();
        Path config =
                Files.writeString(folder.resolve("sshd_config"), """
                ListenAddress %s:%d
                HostKey "%s/host"
                AuthorizedKeysFile "%3$s/client.pub"
                AuthenticationMethods publickey
                ForceCommand echo %s
                DisableForwarding yes
                PermitUserRC no
                PidFile none
                StrictModes no
                """.formatted(Loopback.HOST, port, folder, GREETING));
        RunningProcess process =
                Peer.SSHD.command("-D", "-e", "-f", config.toString()).start(folder.resolve("sshd.log"));
        process.await("listening", PATIENCE, () -> process.output().contains("Server listening"));
        return new Sshd(process, port, folder);
    }

    /** Logs in through a proxy's port. The verdict is "admitted", "refused", or else what ssh said. */
    String loginThrough(int proxyPort) {
        Command.Result result = Peer.SSH
                .command("-F", "none", "-i", "client", "-p", Integer.toString(proxyPort))
                .with("-oBatchMode=yes", "-oIdentitiesOnly=yes", "-oIdentityAgent=none", "-oConnectTimeout=20")
                .with("-oHostKeyAlias=sshd", "-oUserKnownHostsFile=known_hosts", Loopback.HOST, "true")
                .in(folder)
                .run(PATIENCE);
        if (result.out().contains(GREETING)) {
            return "admitted";
        }
        // The proxy took the connection and ended it. A closed port reads differently.
        return result.err().contains("kex_exchange_identification") ? "refused" : result.err();
    }

    @Override
    public void close() {
        process.close();
    }
}
