package org.anabranch.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;

/** One call of the command, in this process. */
record Call(int status, String out, String err) {

    static Call of(List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Anabranch.execute(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new));
        return new Call(status, out.toString(), err.toString());
    }
}
