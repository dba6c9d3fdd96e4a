package org.anabranch.proto;

import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.Metadata;
import io.grpc.stub.MetadataUtils;

/** Opens connections to services. */
public final class Channels {
    private static final String TLS = "https://";
    private static final int LARGEST_MESSAGE = 256 << 20;

    private Channels() {}

    /** An address is host:port, after https:// for TLS. The token goes with every call, unless it is empty. */
    public static ManagedChannel open(String address, String token) {
        ManagedChannelBuilder<?> channel = ManagedChannelBuilder.forTarget(
                        "dns:///" + address.replaceFirst("^https?://", ""))
                .maxInboundMessageSize(LARGEST_MESSAGE);
        if (!address.startsWith(TLS)) {
            channel.usePlaintext();
        }
        if (!token.isEmpty()) {
            Metadata headers = new Metadata();
            headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
            channel.intercept(MetadataUtils.newAttachHeadersInterceptor(headers));
        }
        return channel.build();
    }
}
