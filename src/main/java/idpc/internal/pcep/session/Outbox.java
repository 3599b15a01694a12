package idpc.internal.pcep.session;

import akka.util.ByteString;
import akka.util.ByteStringBuilder;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * The messages that wait for a router to read them. Answers are kept apart from updates: a router that leaves answers
 * unread is not read either, but one with many updates ahead of it must still be able to report on the first.
 */
final class Outbox {
    private static final int MOST_ANSWERS = 256;
    private static final int BATCH_BYTES = 32 * 1024;

    private final Queue<byte[]> answers = new ArrayDeque<>();
    private final BlockingQueue<byte[]> updates;
    private final Monitor monitor;
    private volatile boolean isSealed;

    Outbox(int mostUpdates, Monitor monitor) {
        updates = new LinkedBlockingQueue<>(mostUpdates);
        this.monitor = monitor;
    }

    void answer(byte[] message) {
        answers.add(message);
    }

    /** Returns false if too many wait. This is the one method that any thread may call. */
    boolean offerUpdate(byte[] message) {
        return isSealed || updates.offer(message);
    }

    /** Takes no more updates, so that any answer from now on is sent after all of them. */
    void seal() {
        isSealed = true;
        updates.drainTo(answers);
    }

    void clear() {
        seal();
        answers.clear();
    }

    boolean hasRoom() {
        return answers.size() < MOST_ANSWERS;
    }

    boolean isEmpty() {
        return answers.isEmpty() && (isSealed || updates.isEmpty());
    }

    ByteString takeBatch() {
        ByteStringBuilder batch = ByteString.createBuilder();
        while (batch.length() < BATCH_BYTES && !isEmpty()) {
            byte[] message = answers.isEmpty() ? updates.remove() : answers.remove();
            monitor.sent(message);
            batch.putBytes(message);
        }
        return batch.result();
    }
}
