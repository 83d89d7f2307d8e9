package dev.gatehouse.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class ReadAheadTest {
    private static final class Producer implements BodyPipe.Source {
        private final BodyPipe pipe = new BodyPipe(Body.UNKNOWN_LENGTH, this);
        private final List<ReadAhead.Result> results = new ArrayList<>();
        private boolean wanted;
        private boolean abandoned;

        Producer(BodyBuffer buffer) {
            ReadAhead.read(pipe, buffer, results::add);
        }

        void send(String text) {
            pipe.data(Unpooled.copiedBuffer(text, StandardCharsets.US_ASCII));
        }

        Body rest() {
            return ((ReadAhead.Partial) results.get(0)).body();
        }

        @Override
        public void demand(boolean now) {
            wanted = now;
        }

        @Override
        public void abandoned() {
            abandoned = true;
        }
    }

    private static StringBuilder read(Body body) {
        StringBuilder text = new StringBuilder();
        body.subscribe(new BodySink() {
            @Override
            public void data(ByteBuf chunk) {
                text.append(chunk.toString(StandardCharsets.US_ASCII));
                chunk.release();
            }

            @Override
            public void end(Headers trailers) {
                text.append("<end>");
            }

            @Override
            public void fail(Throwable cause) {
                text.append("<fail>");
            }
        });
        return text;
    }

    @Property(seed = "1", tries = 500)
    void nothingIsLostWhateverTheChunksAndBounds(
            @ForAll @Size(max = 8) List<@StringLength(max = 9) @Chars({'a', 'b', 'c', 'd'}) String> chunks,
            @ForAll @IntRange(max = 60) int limit,
            @ForAll @IntRange(max = 90) int shared) {
        BufferBudget budget = new BufferBudget(shared);
        BodyBuffer buffer = new BodyBuffer(limit, budget);
        Producer producer = new Producer(buffer);
        chunks.forEach(producer::send);
        producer.pipe.end(null);
        String sent = String.join("", chunks);

        assertThat(producer.results).hasSize(1);
        if (producer.results.get(0) instanceof ReadAhead.Whole whole) {
            assertThat(sent.length()).isLessThanOrEqualTo(Math.min(limit, shared));
            assertThat(read(whole.body()) + "" + read(whole.body())).isEqualTo((sent + "<end>").repeat(2));
        } else {
            assertThat(sent.length() > limit || shared < limit).isTrue();
            assertThat(read(producer.rest())).hasToString(sent + "<end>");
        }
        buffer.release();
        buffer.release();
        assertThat(budget.take(shared)).isTrue();
        assertThat(budget.take(1)).isFalse();
    }

    @Test
    void theRestFlowsAtItsReadersPace() {
        Producer producer = new Producer(new BodyBuffer(3, new BufferBudget(100)));
        producer.send("ab");
        producer.send("cd");
        assertThat(producer.wanted).isFalse();

        assertThat(read(producer.rest())).hasToString("abcd");
        assertThat(producer.wanted).isTrue();
        producer.rest().pause();
        assertThat(producer.wanted).isFalse();
        producer.rest().discard();
        assertThat(producer.abandoned).isTrue();
    }

    @Test
    void aBodyThatBreaksOffIsNeverPresentedAsComplete() {
        Producer early = new Producer(new BodyBuffer(3, new BufferBudget(100)));
        early.send("ab");
        early.pipe.fail(new IOException());
        assertThat(early.results).singleElement().isInstanceOf(ReadAhead.Broken.class);

        Producer late = new Producer(new BodyBuffer(3, new BufferBudget(100)));
        late.send("abcd");
        late.pipe.fail(new IOException());
        assertThat(read(late.rest())).endsWith("<fail>");
    }

    @Test
    void buffersShareTheirBudget() {
        BufferBudget budget = new BufferBudget(5);
        new Producer(new BodyBuffer(5, budget)).send("abc");
        Producer second = new Producer(new BodyBuffer(5, budget));
        second.send("def");

        assertThat(second.results).containsExactly(new ReadAhead.Partial(second.rest(), false));
    }
}
