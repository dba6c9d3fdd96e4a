package org.anabranch.proto;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.anabranch.v1.FilePart;

/** Sends the files of a model in pieces. */
public final class FileParts {
    private static final int PART_BYTES = 512 << 10;

    private FileParts() {}

    /** A file in pieces. An empty one is one empty piece. */
    public static List<FilePart> split(String name, byte[] bytes) {
        return IntStream.iterate(0, from -> from == 0 || from < bytes.length, from -> from + PART_BYTES)
                .mapToObj(from -> FilePart.newBuilder()
                        .setName(name)
                        .setData(ByteString.copyFrom(bytes, from, Math.min(PART_BYTES, bytes.length - from)))
                        .build())
                .toList();
    }

    /** Makes a call that streams its requests, and waits for its one answer. A refusal is thrown as its status. */
    public static <Q, R> R send(Function<StreamObserver<R>, StreamObserver<Q>> call, List<Q> requests) {
        CompletableFuture<R> answer = new CompletableFuture<>();
        StreamObserver<Q> server = call.apply(new StreamObserver<>() {
            @Override
            public void onNext(R response) {
                answer.complete(response);
            }

            @Override
            public void onError(Throwable fault) {
                answer.completeExceptionally(fault);
            }

            @Override
            public void onCompleted() {
                answer.completeExceptionally(Status.INTERNAL
                        .withDescription("The server gave no answer.")
                        .asException());
            }
        });
        requests.forEach(server::onNext);
        server.onCompleted();
        try {
            return answer.join();
        } catch (CompletionException e) {
            throw Status.fromThrowable(e).asRuntimeException();
        }
    }
}
