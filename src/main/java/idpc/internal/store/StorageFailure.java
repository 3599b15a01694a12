package idpc.internal.store;

import org.jspecify.annotations.Nullable;

/** The disk refused a write, most likely because it is full. Nothing of that write was kept. */
public final class StorageFailure extends RuntimeException {
    public StorageFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
