package org.anabranch.platform.kafka;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** Splits a message that is too large for one Kafka record, and joins it again. */
final class Fragments {
    static final int LARGEST_RECORD = 900_000;
    private static final String HEADER = "anabranch-part";

    /** A message whose sender died half way is forgotten. Its lap will be replayed. */
    private final Cache<String, List<byte[]>> unfinished =
            Caffeine.newBuilder().expireAfterAccess(Duration.ofMinutes(1)).build();

    static List<ProducerRecord<String, byte[]>> split(String topic, int partition, String key, byte[] value) {
        if (value.length <= LARGEST_RECORD) {
            return List.of(new ProducerRecord<>(topic, partition, key, value));
        }
        UUID id = UUID.randomUUID();
        int count = (value.length - 1) / LARGEST_RECORD + 1;
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int from = i * LARGEST_RECORD;
            byte[] part = Arrays.copyOfRange(value, from, from + Math.min(value.length - from, LARGEST_RECORD));
            records.add(new ProducerRecord<>(topic, partition, key, part));
            records.get(i).headers().add(HEADER, (id + " " + i + " " + count).getBytes(StandardCharsets.US_ASCII));
        }
        return records;
    }

    /** The whole message, if this record is the last of it and none before was missed. */
    byte @Nullable [] join(ConsumerRecord<String, byte[]> record) {
        Header header = record.headers().lastHeader(HEADER);
        if (header == null || record.value() == null) {
            return record.value();
        }
        String[] words = new String(header.value(), StandardCharsets.US_ASCII).split(" ", -1);
        List<byte[]> parts = requireNonNull(unfinished.get(words[0], id -> new ArrayList<>()));
        if (parts.size() == Integer.parseInt(words[1])) {
            parts.add(record.value());
        }
        if (parts.size() != Integer.parseInt(words[2])) {
            return null;
        }
        unfinished.invalidate(words[0]);
        ByteBuffer whole =
                ByteBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
        parts.forEach(whole::put);
        return whole.array();
    }
}
