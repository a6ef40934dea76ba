package org.oamp.prepare.operator;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Counts the products of all the operators on one matrix. */
public final class PassCounter {
    private final AtomicInteger count = new AtomicInteger();
    private volatile IntConsumer listener = pass -> {};

    int count() {
        return count.get();
    }

    void start() {
        listener.accept(count.incrementAndGet());
    }

    public void tell(IntConsumer listener) {
        this.listener = listener;
    }
}
