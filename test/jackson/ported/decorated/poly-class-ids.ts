import { JsonClass, JsonProperty, JsonSubTypes, JsonTypeInfo, JsonTypeName } from "polymapper";
import { bool, int, text } from "../java.js";

@JsonTypeInfo({ use: "CLASS" })
@JsonSubTypes(() => [BackupJob, Incremental])
@JsonClass({ className: "example.jobs.Job", abstract: true })
export abstract class Job {}

@JsonClass({ className: "example.jobs.BackupJob" })
class BackupJob extends Job {
  @JsonProperty(text) volume = null;
}

@JsonClass({ className: "example.jobs.BackupJob$Incremental" })
class Incremental extends Job {
  @JsonProperty(text) since = null;
}

@JsonTypeInfo({ use: "MINIMAL_CLASS" })
@JsonSubTypes(() => [CronTrigger, HookTrigger, ButtonTrigger])
@JsonClass({ className: "example.jobs.Trigger", abstract: true })
export abstract class Trigger {
  @JsonProperty(bool) enabled = false;
}

@JsonClass({ className: "example.jobs.CronTrigger" })
class CronTrigger extends Trigger {
  @JsonProperty(text) cron = null;
}

@JsonClass({ className: "example.jobs.remote.HookTrigger" })
class HookTrigger extends Trigger {
  @JsonProperty(text) path = null;
}

@JsonClass({ className: "example.manual.ButtonTrigger" })
class ButtonTrigger extends Trigger {
  @JsonProperty(text) label = null;
}

@JsonTypeInfo({ use: "SIMPLE_NAME" })
@JsonSubTypes(() => [Passed, Failed])
export abstract class Outcome {}

@JsonClass({ className: "example.jobs.Outcome$Passed" })
class Passed extends Outcome {
  @JsonProperty(int) seconds = 0;
}

@JsonTypeName("broken")
@JsonClass({ className: "example.jobs.Outcome$Failed" })
class Failed extends Outcome {
  @JsonProperty(text) reason = null;
}

@JsonTypeInfo({ use: "NAME" })
@JsonSubTypes(() => [Never, FixedRetry])
export abstract class Retry {}

@JsonClass({ className: "example.jobs.Retry$Never" })
class Never extends Retry {}

@JsonClass({ className: "example.jobs.FixedRetry" })
class FixedRetry extends Retry {
  @JsonProperty(int) times = 0;
}
