package org.anabranch.formats.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import org.anabranch.simulation.problem.ModelException;
import org.anabranch.simulation.problem.Spelling;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook. A formula gives the value that was saved with it. */
final class Workbook implements Sheet {
    private static final int MOST_MEGABYTES = 100;

    /** Bounds on what it unpacks to: in all, and for each part that is held in memory. */
    private static final long MOST_UNPACKED = 1L << 30;

    private static final long MOST_HELD = 64L << 20;
    private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 22);
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
    private static final Pattern FROM_1904 = Pattern.compile("date1904\\s*=\\s*.(1|true)");
    private static final double LAST_SERIAL = 2_958_465;

    private final InputFile file;
    private final byte[] bytes;
    private final String name;
    private final boolean from1904;
    private final Map<String, Boolean> showsDate = new HashMap<>();

    private Workbook(InputFile file, byte[] bytes, String name) {
        this.file = file;
        this.bytes = bytes;
        this.name = name;
        from1904 = countsFrom1904(file, bytes);
    }

    /** The sheet of that name or, with none, the only visible one that has the kind of table wanted. */
    static Sheet sheet(InputFile file, @Nullable String name, Kind kind) {
        byte[] bytes = file.bytes(MOST_MEGABYTES);
        checkSize(file, bytes);
        List<String> names = withWorkbook(
                file,
                bytes,
                book -> book.getSheets()
                        .filter(sheet -> name != null || sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .map(sheet -> sheet.getName())
                        .toList());
        List<String> found = names.stream()
                .filter(each -> name != null ? each.equalsIgnoreCase(name) : new Workbook(file, bytes, each).has(kind))
                .toList();
        if (name != null && found.isEmpty()) {
            throw file.fault(0, "there is no sheet named \"" + name + "\".", Spelling.remedy(name, "sheet", names));
        } else if (found.isEmpty()) {
            throw file.fault(0, "no sheet has " + kind.contents() + ".", kind.remedy());
        } else if (found.size() > 1) {
            throw file.fault(
                    0,
                    "several sheets have " + kind.contents() + ".",
                    "Keep one or, for a series, choose one with sheet: " + String.join(", ", found) + ".");
        }
        return new Workbook(file, bytes, found.get(0));
    }

    private boolean has(Kind kind) {
        boolean[] found = {false};
        forEachRow(row -> {
            found[0] = !row.isComment() && kind.isTypicalRow().test(row);
            return !found[0] && row.line() < Kind.MOST_ROWS_ABOVE;
        });
        return found[0];
    }

    private static void checkSize(InputFile file, byte[] bytes) {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        try (ZipArchiveInputStream zip = unzip(bytes)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                long most = Math.min(
                        MOST_UNPACKED,
                        entry.getName().matches(".*worksheets/sheet\\d*\\.xml") ? MOST_UNPACKED : total + MOST_HELD);
                for (int count = 0; count >= 0; count = zip.read(buffer)) {
                    total += count;
                    if (total > most) {
                        throw file.fault(
                                0,
                                "the workbook unpacks to more than 1 GB, or 64 MB of text.",
                                "Save the sheet as CSV.");
                    }
                }
            }
        } catch (ModelException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw notAWorkbook(file);
        }
    }

    /** The library knows only one of the two ways in which this is written. */
    private static boolean countsFrom1904(InputFile file, byte[] bytes) {
        try (ZipArchiveInputStream zip = unzip(bytes)) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().endsWith("workbook.xml")) {
                    return FROM_1904
                            .matcher(new String(zip.readAllBytes(), StandardCharsets.UTF_8))
                            .find();
                }
            }
            return false;
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private static ZipArchiveInputStream unzip(byte[] bytes) {
        return new ZipArchiveInputStream(new ByteArrayInputStream(bytes), "UTF-8", true, true);
    }

    private interface Work<T> {
        T on(ReadableWorkbook book) throws IOException;
    }

    private static <T> T withWorkbook(InputFile file, byte[] bytes, Work<T> work) {
        try (var book = new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
            return work.on(book);
        } catch (ModelException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw notAWorkbook(file);
        }
    }

    private static ModelException notAWorkbook(InputFile file) {
        return file.fault(
                0,
                "this is not an .xlsx workbook that can be read.",
                "Save it again as .xlsx or CSV. Unpack a zip file first.");
    }

    @Override
    public boolean isText() {
        return false;
    }

    @Override
    public void forEachRow(Predicate<Cells> reader) {
        withWorkbook(file, bytes, book -> {
            try (var rows = book.findSheet(name).orElseThrow().openStream()) {
                return rows.map(row -> Cells.of(
                                row.getRowNum(),
                                row.stream().map(cell -> textOf(cell)).toList()))
                        .allMatch(row -> row.size() == 0 || reader.test(row));
            }
        });
    }

    private String textOf(@Nullable Cell cell) {
        if (cell == null || cell.getRawValue() == null) {
            return cell == null ? "" : cell.getFormula() == null ? cell.getText() : "=" + cell.getFormula();
        }
        if (cell.getType() == CellType.STRING || cell.getType() == CellType.BOOLEAN) {
            return cell.getText();
        }
        double serial = Literals.parseNumber(cell.getRawValue());
        if (!isDate(cell) || !(serial >= 1 && serial <= LAST_SERIAL)) {
            return cell.getRawValue();
        }
        // Excel counts a 29 February 1900 that never was.
        LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 61 ? 31 : 30);
        LocalDateTime time = zero.atStartOfDay().plusSeconds(Math.round(serial * 86_400));
        return !from1904 && (int) serial == 60
                ? "1900-02-29"
                : time.toLocalDate().toString();
    }

    private boolean isDate(Cell cell) {
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        return DATE_FORMATS.contains(Objects.requireNonNullElse(cell.getDataFormatId(), 0))
                || showsDate.computeIfAbsent(
                        format, text -> LITERALS.matcher(text).replaceAll("").matches("(?is).*[dy].*"));
    }
}
