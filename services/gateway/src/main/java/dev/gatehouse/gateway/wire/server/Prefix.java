package dev.gatehouse.gateway.wire.server;

import io.netty.buffer.ByteBuf;

/** Recognises a protocol by its opening bytes. */
final class Prefix {
    private Prefix() {}

    /** Whether the bytes so far agree with the signature, as far as both go. */
    static boolean couldBegin(ByteBuf input, String signature) {
        int count = Math.min(input.readableBytes(), signature.length());
        for (int i = 0; i < count; i++) {
            if (input.getUnsignedByte(input.readerIndex() + i) != signature.charAt(i)) {
                return false;
            }
        }
        return true;
    }
}
