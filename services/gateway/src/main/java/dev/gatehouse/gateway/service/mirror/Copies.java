package dev.gatehouse.gateway.service.mirror;

import dev.gatehouse.gateway.http.Body;
import dev.gatehouse.gateway.http.BodyBuffer;
import dev.gatehouse.gateway.http.BodyTap;
import dev.gatehouse.gateway.http.Exchange;
import dev.gatehouse.gateway.http.HeaderNames;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.http.HeldBody;
import dev.gatehouse.gateway.http.Request;
import io.netty.buffer.ByteBuf;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The copies of one request. They leave once the client has its answer, so no mirror can hold that up. */
final class Copies implements BodyTap.Observer {
    private final Request template;
    private final List<Mirror> mirrors;
    private final BodyBuffer buffer;
    private final long length;
    private boolean bodyReady;
    private boolean bodyLost;
    private int unfinished;

    /** Notes the request as it is now, before the main service changes it. */
    Copies(Request request, List<Mirror> mirrors, BodyBuffer buffer) {
        this.template = request.copy();
        this.mirrors = mirrors;
        this.buffer = buffer;
        this.length = request.body().length();
        template.headers().remove(HeaderNames.EXPECT);
    }

    void carry(Body replayable) {
        template.setBody(replayable);
        bodyReady = true;
    }

    @Override
    public void passing(ByteBuf chunk) {
        if (!bodyLost && !buffer.append(chunk, length)) {
            bodyLost = true;
            buffer.release();
        }
    }

    @Override
    public void ended(@Nullable Headers trailers) {
        if (!bodyLost) {
            carry(new HeldBody(buffer.seal(), length, trailers == null ? null : trailers.copy()));
        }
    }

    /** To be called when the client's exchange is complete. */
    void dispatch() {
        Exchange exchange = template.exchange();
        if (!bodyReady || exchange.isCancelled()) {
            buffer.release();
            return;
        }
        unfinished = mirrors.size();
        exchange.loop().execute(() -> mirrors.forEach(mirror -> mirror.send(template, this::oneFinished)));
    }

    private void oneFinished() {
        if (--unfinished == 0) {
            buffer.release();
        }
    }
}
