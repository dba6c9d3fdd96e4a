package org.anabranch.formats.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Place;

/** Reads text in UTF-8 or UTF-16, with or without a byte-order mark. Every line end becomes a line feed. */
public final class TextFile {
    private static final long MOST_BYTES = 1L << 30;

    private TextFile() {}

    /**
     * Reads the bytes of a whole file.
     *
     * @param namedAt where to report a file that cannot be opened
     * @throws ModelException if it cannot be opened
     */
    public static byte[] bytesOf(Path file, Place namedAt) {
        try {
            if (!Files.isRegularFile(file)) {
                throw new ModelException(
                        namedAt,
                        Files.isDirectory(file) ? file + " is a folder." : "there is no file " + file + ".",
                        "Give the path of a file. In a model, paths start from the folder of the model file.");
            }
            if (Files.size(file) > MOST_BYTES) {
                throw new ModelException(namedAt, file + " is larger than 1 GB.", "Split it into several files.");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new ModelException(namedAt, file + " cannot be read.", "Check its permissions.");
        }
    }

    /** Decodes a file, or throws a {@link ModelException} with the line that cannot be. */
    public static String decode(byte[] bytes, String file) {
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        CoderResult result = charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true);
        String text = decoded.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
        int fault = result.isError() ? text.length() : text.indexOf('\0');
        if (fault >= 0) {
            int line = 1
                    + (int) text.chars()
                            .limit(fault)
                            .filter(letter -> letter == '\n')
                            .count();
            throw new ModelException(
                    Place.of(file, line), "this is not text in UTF-8 or UTF-16.", "Save the file as UTF-8 text.");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Without a mark, UTF-16 shows by the zero byte in its first character. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || bytes[1] == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }
}
