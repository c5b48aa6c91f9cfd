import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Scanner;
import org.antlr.v4.Tool;
import org.antlr.v4.tool.ANTLRMessage;
import org.antlr.v4.tool.ANTLRToolListener;
import org.antlr.v4.tool.Grammar;

/** Runs ANTLR on each path of standard input, and prints its messages for that file on one line. */
class AntlrJudge extends Tool implements ANTLRToolListener {
  private static final PrintStream verdicts = System.out;

  public static void main(String[] arguments) {
    System.setOut(System.err);
    verdicts.println(Tool.VERSION);
    for (Scanner paths = new Scanner(System.in); paths.hasNextLine(); verdicts.println()) {
      try {
        new AntlrJudge(Path.of(paths.nextLine())).processGrammarsOnCommandLine();
      } catch (RuntimeException | StackOverflowError crash) {
        verdicts.print("error " + crash.getClass().getSimpleName() + "\t");
      }
    }
  }

  AntlrJudge(Path file) {
    super(new String[] {"-lib", file.getParent().toString(), file.toString()});
    addListener(this);
  }

  /** No code is generated, so no message depends on the target language. */
  @Override
  public void process(Grammar grammar, boolean generatesCode) {
    super.process(grammar, false);
  }

  @Override
  public void info(String message) {}

  @Override
  public void error(ANTLRMessage message) {
    print("error", message);
  }

  @Override
  public void warning(ANTLRMessage message) {
    print("warning", message);
  }

  private static void print(String severity, ANTLRMessage message) {
    verdicts.print(severity + " " + message.getErrorType() + " on line " + message.line + "\t");
  }
}
