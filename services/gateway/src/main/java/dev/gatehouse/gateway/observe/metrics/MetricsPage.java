package dev.gatehouse.gateway.observe.metrics;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.Exchange;
import dev.gatehouse.gateway.http.Handler;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.Request;
import dev.gatehouse.gateway.http.Responder;
import dev.gatehouse.gateway.http.Response;
import dev.gatehouse.gateway.observe.support.Background;
import io.prometheus.client.Collector;
import io.prometheus.client.exporter.common.TextFormat;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.zip.GZIPOutputStream;
import org.jboss.logging.Logger;

/** {@code prometheus@internal}. The page is rendered on a thread of its own, one scrape at a time. */
public final class MetricsPage implements Handler, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(MetricsPage.class);
    private static final int MOST_WAITING = 16;

    private final Collector collector;
    private final ExecutorService renderer = Background.worker("metrics-page", MOST_WAITING);

    public MetricsPage(Collector collector) {
        this.collector = collector;
    }

    @Override
    public void handle(Request request, Responder responder) {
        boolean gzip = request.headers().containsToken(HeaderNames.ACCEPT_ENCODING, "gzip");
        Exchange exchange = request.exchange();
        try {
            renderer.execute(() -> deliver(render(gzip), exchange, responder));
        } catch (RejectedExecutionException e) {
            responder.respond(Response.error(503, "too many scrapes at once"));
        }
    }

    @Override
    public void close() {
        renderer.shutdownNow();
    }

    private static void deliver(Response page, Exchange exchange, Responder responder) {
        try {
            exchange.loop().execute(() -> responder.respond(page));
        } catch (RejectedExecutionException shutDown) {
            // The client's connection closed with its loop.
        }
    }

    private Response render(boolean gzip) {
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        try (Writer text = new BufferedWriter(
                new OutputStreamWriter(gzip ? new GZIPOutputStream(page) : page, StandardCharsets.UTF_8))) {
            TextFormat.write004(text, Collections.enumeration(ProcessMetrics.collect()));
            TextFormat.write004(text, Collections.enumeration(collector.collect()));
        } catch (IOException | RuntimeException e) {
            LOG.error("The metrics could not be rendered", e);
            return Response.error(500, "Internal Server Error");
        }
        Headers headers = new Headers().add(HeaderNames.CONTENT_TYPE, TextFormat.CONTENT_TYPE_004);
        if (gzip) {
            headers.add(HeaderNames.CONTENT_ENCODING, "gzip");
        }
        return new Response(200, headers, Body.of(page.toByteArray()));
    }
}
