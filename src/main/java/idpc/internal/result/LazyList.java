package idpc.internal.result;

import java.lang.ref.WeakReference;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A list that is made when it is read, and kept only for as long as a reader holds on to it. A route takes four bytes a
 * hop, and its names and stops a hundred, so results keep the route. Immutable and thread-safe.
 */
final class LazyList<T> extends AbstractList<T> {
    private final Supplier<List<T>> make;
    private volatile @Nullable WeakReference<List<T>> made;

    LazyList(Supplier<List<T>> make) {
        this.make = make;
    }

    private List<T> list() {
        WeakReference<List<T>> earlier = made;
        List<T> list = earlier == null ? null : earlier.get();
        if (list == null) {
            list = make.get();
            made = new WeakReference<>(list);
        }
        return list;
    }

    @Override
    public T get(int index) {
        return list().get(index);
    }

    @Override
    public int size() {
        return list().size();
    }

    @Override
    public Iterator<T> iterator() {
        return list().iterator();
    }
}
