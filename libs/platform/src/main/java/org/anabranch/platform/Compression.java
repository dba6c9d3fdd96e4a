package org.anabranch.platform;

import com.github.luben.zstd.Zstd;

/** Zstandard frames, for snapshots and stored results. */
public final class Compression {
    private static final int FASTEST = 1;

    private Compression() {}

    public static byte[] pack(byte[] bytes) {
        return Zstd.compress(bytes, FASTEST);
    }

    public static byte[] unpack(byte[] frame) {
        return Zstd.decompress(frame, Math.toIntExact(Zstd.getFrameContentSize(frame)));
    }
}
