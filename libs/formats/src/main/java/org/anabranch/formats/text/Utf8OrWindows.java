package org.anabranch.formats.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** Decodes UTF-8, and takes any byte that cannot be UTF-8 to be of the Western Windows code page. */
final class Utf8OrWindows extends CharsetDecoder {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private boolean guessed;

    Utf8OrWindows() {
        super(StandardCharsets.UTF_8, 1, 1);
    }

    boolean hasGuessed() {
        return guessed;
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        CoderResult result = utf8.decode(in, out, false);
        while (result.isMalformed()) {
            if (!out.hasRemaining()) {
                return CoderResult.OVERFLOW;
            }
            guessed = true;
            out.put(new String(new byte[] {in.get()}, WINDOWS));
            result = utf8.decode(in, out, false);
        }
        return result;
    }
}
