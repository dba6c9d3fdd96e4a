package org.anabranch.formats.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Collectors;
import org.anabranch.simulation.problem.Place;
import org.anabranch.simulation.problem.Problem;
import org.anabranch.simulation.problem.Warning;
import org.jspecify.annotations.Nullable;

/** A text file in Unicode, with or without a byte-order mark, or else in the Western Windows code page. */
public final class TextFile {
    private static final int LONGEST_LINE = 16 << 20;

    private final InputFile file;
    private final Utf8OrWindows narrow = new Utf8OrWindows();

    public TextFile(InputFile file) {
        this.file = file;
    }

    /** UTF-16 and UTF-32 show by their marks, or by the zero bytes in their first characters. */
    private static @Nullable Charset wideCharset(byte[] head) {
        String start = HexFormat.of().formatHex(head);
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        } else if (start.matches("fffe.*|(?!00)..00(?!00)..00")) {
            return StandardCharsets.UTF_16LE;
        }
        return start.matches("feff.*|00(?!00)..00(?!00)..") ? StandardCharsets.UTF_16BE : null;
    }

    public InputFile file() {
        return file;
    }

    /** Once it has been read, a warning if its encoding had to be guessed, for a file whose names reach the results. */
    public Optional<Problem> encodingWarning(Place at) {
        return narrow.hasGuessed()
                ? Optional.of(Problem.warning(
                        Warning.ENCODING,
                        at,
                        "the file is not in Unicode, so it was read as Windows-1252.",
                        "Check any accents in its names, or save it as UTF-8."))
                : Optional.empty();
    }

    /** Opens it after any byte-order mark. */
    public BufferedReader open() throws IOException {
        InputStream bytes = new BufferedInputStream(file.opener().open());
        bytes.mark(4);
        Charset wide = wideCharset(Arrays.copyOf(bytes.readNBytes(4), 4));
        bytes.reset();
        // The added line feed shows that a last accent is not the start of a longer character.
        Reader decoded = wide != null
                ? new InputStreamReader(bytes, wide)
                : new InputStreamReader(
                        new SequenceInputStream(bytes, new ByteArrayInputStream(new byte[] {'\n'})), narrow.reset());
        BufferedReader reader = new BufferedReader(new Guard(decoded), 1 << 16);
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    /** All of it, with every line ended by a line feed. */
    public String whole() {
        try (BufferedReader reader = open()) {
            return reader.lines().collect(Collectors.joining("\n", "", "\n"));
        } catch (IOException | UncheckedIOException e) {
            throw file.unreadable(e);
        }
    }

    /** Refuses what is not text before it can fill the memory. */
    private final class Guard extends FilterReader {
        private int lineLength;

        Guard(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            for (int i = offset; i < offset + count; i++) {
                lineLength = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : lineLength + 1;
                if (buffer[i] == 0 || lineLength > LONGEST_LINE) {
                    throw file.fault(
                            0, "this is not text, or has a line of more than 16 MB.", "Save it as UTF-8 text.");
                }
            }
            return count;
        }
    }
}
