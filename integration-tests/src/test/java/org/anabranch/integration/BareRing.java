package org.anabranch.integration;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Four threads that pass 2 kB round four topics and do nothing else: the least that a stepped day can cost. */
final class BareRing implements AutoCloseable {
    private static final int HOPS = 4;

    private final String kafka;
    private final AtomicLong laps = new AtomicLong();
    private final KafkaProducer<byte[], byte[]> starter;
    private volatile boolean circulating;
    private volatile boolean closed;

    BareRing(String kafka) throws Exception {
        this.kafka = kafka;
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka))) {
            admin.createTopics(IntStream.range(0, HOPS)
                            .mapToObj(hop -> new NewTopic("bare" + hop, 1, (short) 1))
                            .toList())
                    .all()
                    .get();
        }
        starter = producer();
        IntStream.range(0, HOPS).forEach(hop -> new Thread(() -> relay(hop)).start());
    }

    private KafkaProducer<byte[], byte[]> producer() {
        return new KafkaProducer<>(
                Map.of("bootstrap.servers", kafka, "linger.ms", "0"),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    private void relay(int hop) {
        Map<String, Object> settings =
                Map.of("bootstrap.servers", kafka, "group.id", "bare" + hop, "auto.offset.reset", "earliest");
        try (var consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
                var producer = producer()) {
            consumer.subscribe(List.of("bare" + hop));
            while (!closed) {
                for (var record : consumer.poll(Duration.ofMillis(500))) {
                    laps.addAndGet(hop == 0 ? 1 : 0);
                    if (circulating) {
                        producer.send(new ProducerRecord<>("bare" + (hop + 1) % HOPS, record.value()));
                    }
                }
            }
        }
    }

    double lapsPerSecond(int seconds) throws InterruptedException {
        byte[] message = new byte[2048];
        new Random(1).nextBytes(message);
        circulating = true;
        starter.send(new ProducerRecord<>("bare0", message));
        long before = laps.get();
        Thread.sleep(1000L * seconds);
        long done = laps.get() - before;
        circulating = false;
        Thread.sleep(200);
        return done / (double) seconds;
    }

    @Override
    public void close() {
        closed = true;
        starter.close();
    }
}
