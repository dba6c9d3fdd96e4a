package org.anabranch.platform.models;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.anabranch.formats.ModelLoader;
import org.anabranch.platform.Overloaded;
import org.anabranch.proto.ModelFiles;
import org.anabranch.simulation.engine.Model;
import org.anabranch.v1.DownloadModelRequest;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Fetches models from network-config, and keeps the most used within a bound on memory. */
@Singleton
public class ModelCache implements Models {

    /** Roughly what a compiled model holds for each of its recorders. Its data is shared with its variants. */
    private static final int BYTES_PER_RECORDER = 300;

    private static final double MOST_OF_HEAP = 0.75;

    private final NetworkConfig networkConfig;
    private final Cache<String, Fetched> fetched;
    private final Cache<List<String>, Model> compiled;

    private record Fetched(ModelLoader loader, long bytes) {}

    ModelCache(NetworkConfig networkConfig, @ConfigProperty(name = "anabranch.model-cache-megabytes") long megabytes) {
        this.networkConfig = networkConfig;
        long kilobytes = megabytes * 1024;
        // A model holds its files, and about as much again in series. However large, it must stay for its variants to
        // share.
        fetched = Caffeine.newBuilder()
                .maximumWeight(kilobytes)
                .weigher((String hash, Fetched model) -> (int) Math.min(2 * model.bytes() / 1024, kilobytes / 2) + 1)
                .expireAfterAccess(Duration.ofMinutes(30))
                .build();
        compiled = Caffeine.newBuilder()
                .maximumWeight(kilobytes)
                .weigher((List<String> key, Model model) ->
                        model.catalogue().all().size() * BYTES_PER_RECORDER / 1024 + 1)
                .expireAfterAccess(Duration.ofMinutes(30))
                .build();
    }

    @Override
    public Model get(String hash, List<String> overrides) {
        requireRoom();
        List<String> key = Stream.concat(Stream.of(hash), overrides.stream()).toList();
        return requireNonNull(compiled.get(
                key,
                unused ->
                        requireNonNull(fetched.get(hash, this::fetch)).loader().load(overrides)));
    }

    /** Every member of a run starts here. Running out of memory would stop all runs, so the one that is growing is refused. */
    private void requireRoom() {
        if (isHeapFull()) {
            compiled.invalidateAll();
            System.gc();
            if (isHeapFull()) {
                throw new Overloaded("The server's memory is full. Use fewer members, wait for other runs to end, "
                        + "or give the services more memory.");
            }
        }
    }

    private static boolean isHeapFull() {
        Runtime heap = Runtime.getRuntime();
        return heap.totalMemory() - heap.freeMemory() > MOST_OF_HEAP * heap.maxMemory();
    }

    private Fetched fetch(String hash) {
        ModelFiles files = new ModelFiles();
        networkConfig
                .blockingStub()
                .downloadModel(DownloadModelRequest.newBuilder().setHash(hash).build())
                .forEachRemaining(response -> files.add(response.getPart()));
        return new Fetched(ModelLoader.inMemory(files.byName()), files.size());
    }
}
