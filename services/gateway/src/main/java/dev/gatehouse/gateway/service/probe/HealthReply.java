package dev.gatehouse.gateway.service.probe;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** Reads a {@code HealthCheckResponse}: one gRPC message in Protocol Buffers, whose field 1 is the status. */
final class HealthReply {
    /** A message begins with a compression flag and its length. All zero, they make the empty message. */
    static final int PREFIX_BYTES = 5;

    private static final int STATUS_TAG = 1 << 3;
    private static final int SERVING = 1;

    private HealthReply() {}

    /** False also for anything malformed. */
    static boolean isServing(byte[] reply) {
        ByteBuffer input = ByteBuffer.wrap(reply);
        if (reply.length < PREFIX_BYTES || input.get() != 0 || input.getInt() != reply.length - PREFIX_BYTES) {
            return false;
        }
        try {
            long status = 0;
            while (input.hasRemaining()) {
                long tag = varint(input);
                if (tag == STATUS_TAG) {
                    status = varint(input);
                } else if (!skipValue(tag, input)) {
                    return false;
                }
            }
            return status == SERVING;
        } catch (BufferUnderflowException cutShort) {
            return false;
        }
    }

    private static boolean skipValue(long tag, ByteBuffer input) {
        long length =
                switch ((int) (tag & 7)) {
                    case 0 -> {
                        varint(input);
                        yield 0;
                    }
                    case 1 -> Long.BYTES;
                    case 2 -> varint(input);
                    case 5 -> Integer.BYTES;
                    default -> -1;
                };
        if (length < 0 || length > input.remaining()) {
            return false;
        }
        input.position(input.position() + (int) length);
        return true;
    }

    private static long varint(ByteBuffer input) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = input.get();
            value |= shift < Long.SIZE ? (next & 0x7fL) << shift : 0;
            if (next >= 0) {
                return value;
            }
        }
    }
}
