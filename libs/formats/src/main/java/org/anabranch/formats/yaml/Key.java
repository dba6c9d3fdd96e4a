package org.anabranch.formats.yaml;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Stream;
import org.anabranch.simulation.model.Columns;
import org.anabranch.simulation.model.Default;
import org.anabranch.simulation.model.Range;
import org.anabranch.simulation.problem.Place;
import org.jspecify.annotations.Nullable;

/** A key of the model file, as a component of a definition record declares it. */
record Key(
        String name,
        Type type,
        boolean nullable,
        @Nullable String defaultText,
        @Nullable Range range,
        List<String> columns) {

    private static final ClassValue<List<Key>> KEYS = new ClassValue<>() {
        @Override
        protected List<Key> computeValue(Class<?> type) {
            return Stream.of(type.getRecordComponents()).map(Key::of).toList();
        }
    };

    /** The components of a record, its place included, in the order of its constructor. */
    static List<Key> allOf(Class<?> record) {
        return KEYS.get(record);
    }

    /** The names that can be written. */
    static List<String> namesOf(Class<?> record) {
        return allOf(record).stream()
                .filter(key -> key.type != Place.class)
                .map(Key::name)
                .toList();
    }

    private static Key of(RecordComponent component) {
        Default given = component.getAnnotation(Default.class);
        Columns columns = component.getAnnotation(Columns.class);
        return new Key(
                component.getName(),
                component.getGenericType(),
                component.getAnnotatedType().isAnnotationPresent(Nullable.class),
                given == null ? null : given.value(),
                component.getAnnotation(Range.class),
                columns == null ? List.of() : List.of(columns.value()));
    }

    /** A key for one form that a value can take, or for the items inside it. It keeps the range and the columns. */
    Key as(Type other) {
        return new Key(name, other, false, null, range, columns);
    }

    Class<?> rawType() {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    /** The key for the items of a list, or for the values of a map. */
    Key item() {
        Type[] arguments = ((ParameterizedType) type).getActualTypeArguments();
        return as(arguments[arguments.length - 1]);
    }
}
