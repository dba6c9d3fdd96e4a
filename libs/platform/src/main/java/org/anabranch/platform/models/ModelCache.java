package org.anabranch.platform.models;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.anabranch.formats.ModelLoader;
import org.anabranch.simulation.engine.Model;
import org.anabranch.v1.DownloadModelRequest;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Fetches models from network-config, and keeps the most used within a bound on memory. */
@Singleton
public class ModelCache implements Models {

    /** Roughly what a compiled model holds for each of its recorders. Its data is shared with its variants. */
    private static final int BYTES_PER_RECORDER = 300;

    private final NetworkConfig networkConfig;
    private final Cache<String, Fetched> fetched;
    private final Cache<List<String>, Model> compiled;

    private record Fetched(ModelLoader loader, long bytes) {}

    ModelCache(NetworkConfig networkConfig, @ConfigProperty(name = "anabranch.model-cache-megabytes") long megabytes) {
        this.networkConfig = networkConfig;
        fetched = Caffeine.newBuilder()
                .maximumWeight(megabytes << 10)
                .weigher((String hash, Fetched model) -> (int) (model.bytes() >> 9) + 1)
                .expireAfterAccess(Duration.ofMinutes(30))
                .build();
        compiled = Caffeine.newBuilder()
                .maximumWeight(megabytes << 10)
                .weigher((List<String> key, Model model) ->
                        model.catalogue().all().size() * BYTES_PER_RECORDER / 1024 + 1)
                .expireAfterAccess(Duration.ofMinutes(30))
                .build();
    }

    @Override
    public Model get(String hash, List<String> overrides) {
        List<String> key = Stream.concat(Stream.of(hash), overrides.stream()).toList();
        return requireNonNull(compiled.get(
                key,
                unused ->
                        requireNonNull(fetched.get(hash, this::fetch)).loader().load(overrides)));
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
