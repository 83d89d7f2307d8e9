package dev.gatehouse.gateway.wire.http1;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatehouse.gateway.http.BodyCollector;
import dev.gatehouse.gateway.http.BodyPipe;
import dev.gatehouse.gateway.http.Headers;
import dev.gatehouse.gateway.wire.MalformedMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpRequestDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class Http1CodecTest {
    private static final String HEAD =
            "GET /a HTTP/1.1\r\nhost: a\r\nX-LONG-name:\t b c \r\nAccept:\r\nX-Fold: d\r\n  e\r\n\r\n";

    private static Head read(ByteBuf wire, int step) throws MalformedMessage {
        HeadReader reader = new HeadReader(1 << 20, new byte[32], line -> {});
        while (wire.isReadable()) {
            ByteBuf piece = wire.slice(wire.readerIndex(), Math.min(step, wire.readableBytes()));
            Head head = reader.read(piece);
            wire.skipBytes(piece.readerIndex());
            if (head != null) {
                return head;
            }
        }
        return null;
    }

    private static List<String> lines(Headers headers) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < headers.size(); i++) {
            lines.add(headers.name(i) + "=" + headers.value(i));
        }
        return lines;
    }

    private static ByteBuf bytes(String text) {
        return Unpooled.copiedBuffer(text, ISO_8859_1);
    }

    @Property(seed = "1")
    void aHeadReadsTheSameHoweverItIsCut(@ForAll @IntRange(min = 1, max = 100) int step, @ForAll boolean bareLineFeeds)
            throws MalformedMessage {
        ByteBuf wire = bytes("\r\n" + (bareLineFeeds ? HEAD.replace("\r", "") : HEAD) + "rest");
        Head head = read(wire, step);

        assertThat(head.startLine()).isEqualTo("GET /a HTTP/1.1");
        assertThat(lines(head.headers())).containsExactly("Host=a", "X-Long-Name=b c", "Accept=", "X-Fold=d e");
        assertThat(wire.toString(ISO_8859_1)).isEqualTo("rest");
    }

    @Property(seed = "2", tries = 3000)
    void whateverIsAcceptedIsSentOnInAFormThatAnotherParserReadsAlike(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder damaged = new StringBuilder(HEAD);
        String spice = "\r\n\0 \t:,\u007f\u00ff\u000bA";
        for (int i = 0; i < 2; i++) {
            damaged.insert(17 + random.nextInt(damaged.length() - 17), spice.charAt(random.nextInt(spice.length())));
        }
        Head head;
        try {
            head = read(bytes(damaged + "\r\n\r\n"), 7);
        } catch (MalformedMessage e) {
            assertThat(e.status()).isEqualTo(400);
            return;
        }
        EmbeddedChannel netty = new EmbeddedChannel(new HttpRequestDecoder());
        netty.writeInbound(write(head.headers()));
        HttpRequest reread = netty.readInbound();

        assertThat(reread.decoderResult().cause()).isNull();
        assertThat(reread.headers().entries().stream().map(field -> field.getKey() + "=" + field.getValue()))
                .containsExactlyElementsOf(lines(head.headers()));
    }

    @Property(seed = "3", tries = 500)
    void noValueCanStartANewLine(@ForAll String prefix) {
        String written =
                write(new Headers().add("X-A", prefix + "\r\nX-B: 1\u010a")).toString(ISO_8859_1);

        assertThat(written.chars().filter(c -> c == '\n' || c == '\r')).hasSize(6);
    }

    private static ByteBuf write(Headers headers) {
        ByteBuf direct = new HeadWriter(new byte[8])
                .text("GET / HTTP/1.1")
                .endLine()
                .fields(headers)
                .finish(UnpooledByteBufAllocator.DEFAULT);
        ByteBuf copy = Unpooled.copiedBuffer(direct);
        direct.release();
        return copy;
    }

    @Property(seed = "4", tries = 300)
    void chunksReadTheSameHoweverTheyAreCut(@ForAll long seed, @ForAll @IntRange(min = 1, max = 5000) int step)
            throws MalformedMessage {
        Random random = new Random(seed);
        StringBuilder content = new StringBuilder();
        StringBuilder coded = new StringBuilder();
        for (int i = random.nextInt(8); i > 0; i--) {
            String chunk = "\r\n0".repeat(1 + random.nextInt(3000));
            String size = Integer.toHexString(chunk.length());
            content.append(chunk);
            coded.append(random.nextBoolean() ? "0" + size.toUpperCase(Locale.ROOT) + " ;a=b" : size);
            coded.append("\r\n").append(chunk).append("\r\n");
        }
        ByteBuf wire = bytes(coded + "0\r\nx-sum: 1\r\n\r\nrest");
        ChunkedDecoder decoder = new ChunkedDecoder();
        BodyPipe pipe = new BodyPipe(-1, new Unheeded());
        boolean done = false;
        while (!done) {
            ByteBuf piece = wire.slice(wire.readerIndex(), Math.min(step, wire.readableBytes()));
            done = decoder.decode(piece, pipe);
            wire.skipBytes(piece.readerIndex());
        }
        pipe.end(null);
        AtomicReference<String> whole = new AtomicReference<>();
        BodyCollector.collect(pipe, body -> whole.set(new String(body.content(), ISO_8859_1)), cause -> {});

        assertThat(whole).hasValue(content.toString());
        assertThat(lines(decoder.trailers())).containsExactly("X-Sum=1");
        assertThat(wire.toString(ISO_8859_1)).isEqualTo("rest");
        assertThat(wire.refCnt()).isEqualTo(1);
    }

    private static final class Unheeded implements BodyPipe.Source {
        @Override
        public void demand(boolean wanted) {}

        @Override
        public void abandoned() {}
    }
}
