package org.anabranch.platform.messages;

import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.anabranch.platform.Calls;

/** Reads the lists of a message from their starts. One that does not fit its model is INVALID_ARGUMENT. */
public abstract class MessageLists {
    private final String message;
    private final List<Items<?>> lists = new ArrayList<>();

    MessageLists(String message) {
        this.message = message;
    }

    final <T> Items<T> items(String field, List<T> list) {
        Items<T> items = new Items<>(field, list);
        lists.add(items);
        return items;
    }

    /** For a list that callers of an earlier version leave out. Then every item is the one given. */
    final <T> Items<T> itemsOr(String field, List<T> list, T absent) {
        return list.isEmpty() ? new Items<>(field, Collections.nCopies(Integer.MAX_VALUE, absent)) : items(field, list);
    }

    /** Call it after the last member, to refuse what is left over. */
    public final void finish() {
        for (Items<?> items : lists) {
            if (items.read < items.list.size()) {
                throw items.misfit("many");
            }
        }
    }

    /** One list, and how much of it has been read. */
    final class Items<T> {
        private final String field;
        private final List<T> list;
        private int read;

        private Items(String field, List<T> list) {
            this.field = field;
            this.list = list;
        }

        T next() {
            return list.get(nextIndex());
        }

        double number() {
            double value = (Double) list.get(nextIndex());
            if (!Double.isFinite(value)) {
                throw Calls.invalid(message + "." + field + " holds " + value + ". Give finite numbers.");
            }
            return value;
        }

        void fill(double[] values) {
            for (int i = 0; i < values.length; i++) {
                values[i] = number();
            }
        }

        private int nextIndex() {
            if (read == list.size()) {
                throw misfit("few");
            }
            return read++;
        }

        private StatusRuntimeException misfit(String fewOrMany) {
            return Calls.invalid(message + "." + field + " has " + list.size() + " items, which is too " + fewOrMany
                    + " for the model. GetModel gives its layout.");
        }
    }
}
