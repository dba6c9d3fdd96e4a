package org.anabranch.networkconfig;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.protobuf.Message;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.anabranch.platform.Calls;
import org.anabranch.proto.ModelFiles;
import org.anabranch.v1.FilePart;

/** Gathers a model that arrives in pieces, and answers once it is whole. */
final class Upload<Q, R> implements StreamObserver<Q> {
    private static final int MOST_FILES = 10_000;

    private final ModelFiles files = new ModelFiles();
    private final List<String> overrides = new ArrayList<>();
    private final Function<Q, FilePart> partOf;
    private final Function<Q, List<String>> overridesOf;
    private final BiFunction<Map<String, byte[]>, List<String>, R> answer;
    private final StreamObserver<R> client;
    private final long mostMegabytes;
    private long bytes;
    private boolean refused;

    Upload(
            Function<Q, FilePart> partOf,
            Function<Q, List<String>> overridesOf,
            BiFunction<Map<String, byte[]>, List<String>, R> answer,
            StreamObserver<R> client,
            long mostMegabytes) {
        this.partOf = partOf;
        this.overridesOf = overridesOf;
        this.answer = answer;
        this.client = client;
        this.mostMegabytes = mostMegabytes;
    }

    @Override
    public void onNext(Q request) {
        if (refused) {
            return;
        }
        FilePart part = partOf.apply(request);
        overrides.addAll(overridesOf.apply(request));
        if (!part.equals(FilePart.getDefaultInstance())) {
            files.add(part);
        }
        bytes += ((Message) request).getSerializedSize();
        if (bytes > mostMegabytes << 20) {
            refused = true;
            client.onError(Calls.fault(
                    Status.RESOURCE_EXHAUSTED,
                    "A model and its data may be at most " + mostMegabytes + " MB on this server."));
        }
    }

    @Override
    public void onError(Throwable cancelled) {
        refused = true;
    }

    @Override
    public void onCompleted() {
        if (refused) {
            return;
        }
        Calls.answer(client, () -> {
            Map<String, byte[]> byName = files.byName();
            if (byName.isEmpty() || byName.size() > MOST_FILES || byName.containsKey("")) {
                throw Calls.invalid(
                        "Send from 1 to " + MOST_FILES + " files, each with a name, starting with the model.");
            }
            return answer.apply(byName, overrides);
        });
    }

    /** The SHA-256 of each file's name and content: the model first, then the others by name. */
    static String hashOf(Map<String, byte[]> files) {
        Hasher hasher = Hashing.sha256().newHasher();
        Stream.concat(
                        files.keySet().stream().limit(1),
                        files.keySet().stream().skip(1).sorted())
                .forEach(name -> {
                    for (byte[] field :
                            List.of(name.getBytes(StandardCharsets.UTF_8), requireNonNull(files.get(name)))) {
                        hasher.putInt(field.length).putBytes(field);
                    }
                });
        return hasher.hash().toString();
    }
}
