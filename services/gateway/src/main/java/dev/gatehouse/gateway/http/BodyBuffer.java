package dev.gatehouse.gateway.http;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;

/**
 * Memory for one body, within a limit of its own and a budget that it shares. It grows as bytes arrive, so a declared
 * length alone claims nothing. Its owner calls {@link #release} when the body is no longer needed.
 */
public final class BodyBuffer {
    private static final byte[] NOTHING = {};

    private final long limit;
    private final BufferBudget budget;
    private byte[] bytes = NOTHING;
    private int size;
    private int claimed;
    private boolean released;

    public BodyBuffer(long limit, BufferBudget budget) {
        this.limit = limit;
        this.budget = budget;
    }

    /** Whether this many more bytes would stay within the buffer's own limit. */
    public boolean allows(long more) {
        return more <= limit - size;
    }

    /**
     * Copies the chunk and leaves it as it was. False, with nothing copied, if the limit or the budget forbids it.
     *
     * @param length that of the whole body, if known
     */
    public boolean append(ByteBuf chunk, long length) {
        int count = chunk.readableBytes();
        if (released
                || !allows(count)
                || !makeRoom((long) size + count, length < 0 ? limit : Math.min(length, limit))) {
            return false;
        }
        chunk.getBytes(chunk.readerIndex(), bytes, size, count);
        size += count;
        return true;
    }

    /** Ends the filling, and gives what has been appended. */
    public byte[] seal() {
        if (bytes.length != size) {
            bytes = Arrays.copyOf(bytes, size);
        }
        return bytes;
    }

    /** Returns the memory to the budget. Safe to repeat. */
    public void release() {
        released = true;
        budget.giveBack(claimed);
        claimed = 0;
        size = 0;
        bytes = NOTHING;
    }

    private boolean makeRoom(long needed, long most) {
        if (needed <= bytes.length) {
            return true;
        }
        long capacity = Math.max(needed, Math.min(2L * bytes.length, most));
        if (!budget.take(capacity - claimed)) {
            return false;
        }
        claimed = (int) capacity;
        bytes = Arrays.copyOf(bytes, claimed);
        return true;
    }
}
