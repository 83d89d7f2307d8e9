package dev.gatehouse.gateway.wire.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatehouse.gateway.connection.ClientHello;
import dev.gatehouse.gateway.wire.MalformedMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FrontParsersTest {
    private static final byte[] HELLO = realHello();

    private static byte[] realHello() {
        try {
            SSLEngine engine = SSLContext.getDefault().createSSLEngine();
            engine.setUseClientMode(true);
            SSLParameters parameters = engine.getSSLParameters();
            parameters.setServerNames(List.of(new SNIHostName("App.Example.test")));
            parameters.setApplicationProtocols(new String[] {"h2", "http/1.1"});
            engine.setSSLParameters(parameters);
            ByteBuffer out = ByteBuffer.allocate(engine.getSession().getPacketBufferSize());
            engine.wrap(ByteBuffer.allocate(0), out);
            return Arrays.copyOfRange(out.array(), 5, out.position());
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }

    private static ByteBuf records(byte[] message, int size) {
        ByteBuf wire = Unpooled.buffer();
        for (int at = 0; at < message.length; at += size) {
            int length = Math.min(size, message.length - at);
            wire.writeByte(22).writeShort(0x0301).writeShort(length).writeBytes(message, at, length);
        }
        return wire;
    }

    @Property(seed = "1", tries = 200)
    void aHelloIsReadHoweverItIsCutAndNothingIsConsumed(
            @ForAll @IntRange(min = 1, max = 600) int recordSize, @ForAll @IntRange(min = 1, max = 600) int readSize)
            throws MalformedMessage {
        ByteBuf wire = records(HELLO, recordSize);
        ByteBuf input = Unpooled.buffer();
        ClientHelloReader reader = new ClientHelloReader();
        ClientHello hello = null;
        while (wire.isReadable()) {
            assertThat(hello).isNull();
            hello = reader.peek(input.writeBytes(wire, Math.min(readSize, wire.readableBytes())));
        }

        assertThat(hello).isEqualTo(new ClientHello("app.example.test", List.of("h2", "http/1.1")));
        assertThat(input.readerIndex()).isZero();
    }

    @Property(seed = "2", tries = 2000)
    void aDamagedHelloIsRefusedOrYieldsAPrintableName(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] damaged = HELLO.clone();
        random.ints(3, 0, damaged.length).forEach(at -> damaged[at] = (byte) random.nextInt());
        try {
            ClientHello hello = new ClientHelloReader().peek(records(damaged, 16_384));
            assertThat(hello == null ? "" : hello.serverName()).matches("[!-~]*");
        } catch (MalformedMessage e) {
            assertThat(e).hasMessageContaining("ClientHello");
        }
    }

    @Test
    void peekingIsBounded() {
        byte[] endless = new byte[70_000];
        endless[0] = 1;
        endless[2] = (byte) 0xff;
        endless[3] = (byte) 0xff;

        assertThatThrownBy(() -> new ClientHelloReader().peek(records(endless, 1000)))
                .isInstanceOf(MalformedMessage.class);
    }

    @Property(seed = "3", tries = 2000)
    void aDamagedProxyHeaderIsRefusedOrNamesBothEndsOrNeither(@ForAll long seed, @ForAll boolean binary) {
        Random random = new Random(seed);
        byte[] header = (binary
                        ? "\r\n\r\n\0\r\nQUIT\n!\u0011\0\faaaabbbbccdd"
                        : "PROXY TCP6 2001:db8::7 ::1 5000 80\r\n")
                .getBytes(ISO_8859_1);
        header[random.nextInt(header.length)] = (byte) random.nextInt();
        try {
            ProxyHeader read = ProxyHeader.read(Unpooled.wrappedBuffer(header));
            assertThat(read == null || (read.source() == null) == (read.destination() == null))
                    .isTrue();
        } catch (MalformedMessage e) {
            assertThat(e).hasMessageContaining("PROXY");
        }
    }

    @Test
    void datesHaveTwoDigitDays() {
        assertThat(HttpDate.format(86_400)).isEqualTo("Fri, 02 Jan 1970 00:00:00 GMT");
    }
}
