package dev.gatehouse.gateway.middleware.basicauth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.gatehouse.gateway.http.ClientConnection;
import dev.gatehouse.gateway.http.Exchange;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.HttpVersion;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.http.Trail;
import io.netty.util.concurrent.DefaultEventExecutor;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The handler with a pool of one worker and one place in the queue, which a test can fill. */
class PasswordCheckingTest {
    private static final BasicAuthOptions OPTIONS = new BasicAuthOptions(List.of(), "", "", false, "");

    @AutoClose("shutdownGracefully")
    private final DefaultEventExecutor loop = new DefaultEventExecutor();

    @AutoClose("countDown")
    private final CountDownLatch release = new CountDownLatch(1);

    private final Accounts accounts =
            new Accounts(Map.of("ada", PasswordHash.parse(Logins.BCRYPT), "bob", PasswordHash.parse(Logins.SHA1)));
    private HashingPool pool = new HashingPool(1, 1, Duration.ofMinutes(1));

    private Exchange exchange() {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
        return new Exchange(loop, ClientConnection.of(address, address, null));
    }

    private CompletableFuture<Response> ask(Exchange exchange, String user, String password) {
        Handler server = (request, responder) -> responder.respond(Response.empty(loop.inEventLoop() ? 200 : 500));
        Headers headers = new Headers().add(HeaderNames.AUTHORIZATION, Logins.value(user, password));
        Request request = new Request(exchange, HttpVersion.HTTP_1_1, "GET", "a.test", "/", headers);
        CompletableFuture<Response> response = new CompletableFuture<>();
        loop.submit(() -> new BasicAuthHandler(OPTIONS, accounts, pool, server).handle(request, response::complete))
                .syncUninterruptibly();
        return response.orTimeout(20, TimeUnit.SECONDS);
    }

    private int statusFor(String user, String password) {
        return ask(exchange(), user, password).join().status();
    }

    private void occupyWorker() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        pool.submit(
                exchange(),
                () -> {
                    started.countDown();
                    await().atMost(Duration.ofMinutes(1)).until(() -> release.getCount() == 0);
                    return false;
                },
                verdict -> {});
        assertThat(started.await(20, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void aFullQueueRefusesNewcomersAtOnceButNotThoseWhoHaveLoggedIn() throws Exception {
        assertThat(statusFor("ada", Logins.PASSWORD)).isEqualTo(200);
        occupyWorker();
        CompletableFuture<Response> queued = ask(exchange(), "bob", Logins.PASSWORD);

        Response refusal = ask(exchange(), "ada", "guess").join();

        assertThat(refusal.status()).isEqualTo(503);
        assertThat(refusal.headers().get("Retry-After")).isEqualTo("1");
        assertThat(statusFor("nobody", "guess")).isEqualTo(503);
        assertThat(statusFor("ada", Logins.PASSWORD)).isEqualTo(200);
        assertThat(queued).isNotDone();
        release.countDown();
        assertThat(queued.join().status()).isEqualTo(200);
    }

    @Test
    void aCheckThatWaitedTooLongIsNotMade() {
        pool = new HashingPool(1, 1, Duration.ofNanos(-1));

        assertThat(statusFor("ada", Logins.PASSWORD)).isEqualTo(503);
    }

    @Test
    void aClientThatLeftCostsNoHashAndStillGetsItsOneResponse() throws Exception {
        occupyWorker();
        Exchange exchange = exchange();
        CompletableFuture<Response> response = ask(exchange, "ada", Logins.PASSWORD);

        loop.submit(exchange::cancel).sync();
        release.countDown();

        assertThat(response.join().status()).isEqualTo(499);
        assertThat(accounts.remembers(Logins.credentials("ada", Logins.PASSWORD)))
                .isFalse();
    }

    @Test
    void anUnknownNameAlwaysCostsTheSameRealHashAndNeverPasses() {
        List<String> names = IntStream.range(0, 64).mapToObj(i -> "guest" + i).toList();
        List<PasswordHash> decoys = names.stream().map(accounts::decoyFor).toList();

        assertThat(names.stream().map(accounts::decoyFor)).isEqualTo(decoys);
        assertThat(decoys).containsOnly(PasswordHash.parse(Logins.BCRYPT), PasswordHash.parse(Logins.SHA1));
        assertThat(statusFor("guest", Logins.PASSWORD)).isEqualTo(401);
    }

    @Test
    void theTrailNamesTheUserEvenOfAFailedLogin() {
        Exchange exchange = exchange();
        Trail trail = exchange.keepTrail();

        assertThat(ask(exchange, "zoë", "guess").join().status()).isEqualTo(401);
        assertThat(trail.user()).isEqualTo("zoë");
    }
}
