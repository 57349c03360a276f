package ljf.shell;

import java.util.List;
import ljf.core.Problem;
import ljf.io.InputException;
import ljf.tmcd.CertificateFormat;

/** {@code ljf convert}. It gives no verdict, since it checks nothing. */
final class ConvertCommand implements Command {
  @Override
  public String name() {
    return "convert";
  }

  @Override
  public String summary() {
    return "Convert a certificate between .tmcd and .tmcb, without checking it.";
  }

  @Override
  public List<Option> options() {
    return Job.join(
        Programs.OPTIONS, List.of(Certificates.CERT.required(), Certificates.OUTPUT.required()));
  }

  @Override
  public void run(Job job) throws UsageException, InputException, CertificateFormat.Mismatch {
    Outputs.vet(job, Certificates.OUTPUT);
    Problem problem = Programs.read(job).problem();
    job.report().line(Certificates.write(job, problem, Certificates.read(job, problem)));
  }
}
