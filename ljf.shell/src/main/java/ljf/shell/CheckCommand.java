package ljf.shell;

import java.util.List;
import ljf.core.Proved;
import ljf.core.Rejection;
import ljf.io.InputException;
import ljf.io.Program;
import ljf.tabling.Tabling;
import ljf.tabling.TraceReader;
import ljf.tmcd.CertificateFormat;
import ljf.tmcd.Tmcd;

/** {@code ljf check}. */
final class CheckCommand implements Command {
  @Override
  public String name() {
    return "check";
  }

  @Override
  public String summary() {
    return "Check a certificate or a proof against your own program and goal.";
  }

  @Override
  public List<Option> options() {
    return Job.join(
        Programs.OPTIONS,
        List.of(Certificates.CERT, Proofs.PROOF, Proofs.OUTPUT),
        Checking.OPTIONS);
  }

  @Override
  public void run(Job job)
      throws UsageException,
          InputException,
          Rejection,
          TraceReader.WrongStep,
          CertificateFormat.Mismatch {
    boolean certified = job.arguments().has(Certificates.CERT);
    if (certified == job.arguments().has(Proofs.PROOF)) {
      throw new UsageException("give either --cert or --proof");
    }
    Outputs.vet(job, Proofs.OUTPUT);
    Program program = Programs.readWithGoals(job);
    Proved proved;
    if (certified) {
      Tmcd certificate = Certificates.read(job, program.problem());
      proved = Checking.check(job, program, certificate);
      Answers.report(job, program, proved);
      job.report().line(job.report().size(certificate.size()));
    } else if (Proofs.isExplicit(job)) {
      proved = Proofs.check(job, program);
      Answers.report(job, program, withAnswers(job, proved));
      job.report().line(Proofs.size(job, proved.proof()));
    } else {
      Proofs.Derived trace = Proofs.derive(job, program, false);
      Tmcd certificate = Certificates.extract(job, trace.problem(), trace.conclusions());
      proved = Checking.check(job, trace.problem(), certificate);
      Answers.report(job, program, proved);
      job.report().line(job.report().size(certificate.size()));
    }
    if (job.arguments().has(Proofs.OUTPUT)) {
      Proofs.write(job, proved);
    }
    job.report().verdict(Verdict.VALID);
  }

  /** A proof that chains forward first has its witnesses further in. Its certificate shows them. */
  private static Proved withAnswers(Job job, Proved proved) throws UsageException, Rejection {
    if (proved.answers().stream().allMatch(a -> a.values().size() == a.goal().variables().size())) {
      return proved;
    }
    Tabling tabling = job.services().one(Tabling.class);
    Tmcd certificate =
        Certificates.extract(job, proved.problem(), tabling.derivations(proved, job.budget()));
    return Checking.check(job, proved.problem(), certificate);
  }
}
