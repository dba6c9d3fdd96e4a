package org.anabranch.simulation.model;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the parts of a model that are of one type, wherever they are written. */
public final class Contents {
    private static final ClassValue<List<Method>> ACCESSORS = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
            return Stream.of(type.getRecordComponents())
                    .map(RecordComponent::getAccessor)
                    .toList();
        }
    };

    private Contents() {}

    /** In the order written. It does not look inside a quantity or a table. */
    public static <T> List<T> of(Object whole, Class<T> type) {
        List<T> found = new ArrayList<>();
        collect(whole, type, found);
        return found;
    }

    private static <T> void collect(@Nullable Object part, Class<T> type, List<T> found) {
        if (type.isInstance(part)) {
            found.add(type.cast(part));
        } else if (part instanceof Map<?, ?> map) {
            map.values().forEach(each -> collect(each, type, found));
        } else if (part instanceof List<?> list) {
            list.forEach(each -> collect(each, type, found));
        } else if (part instanceof Record && !(part instanceof Quantity) && !(part instanceof Rows)) {
            for (Method accessor : ACCESSORS.get(part.getClass())) {
                try {
                    collect(accessor.invoke(part), type, found);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException("Cannot read " + accessor, e);
                }
            }
        }
    }
}
