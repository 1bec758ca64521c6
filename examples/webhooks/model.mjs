// What one consumer wants of GitHub's webhooks. The type property `@event` is the X-GitHub-Event header.
import { defineClass, t } from "polymapper";

export class User {}
defineClass(User, { properties: { id: t.long, login: t.string } });

export class Repository {}
defineClass(Repository, { properties: { id: t.long, fullName: t.string, private: t.boolean } });

export class Commit {}
defineClass(Commit, { properties: { id: t.string, message: t.string, timestamp: t.date, added: t.array(t.string) } });

export class Issue {
  labels = [];
}
defineClass(Issue, {
  properties: {
    number: t.int,
    title: t.string,
    user: User,
    createdAt: t.date,
    labels: t.array(t.object({ name: t.string })),
  },
});

export class PullRequest extends Issue {}
defineClass(PullRequest, {
  properties: { state: t.enum(["open", "closed"]), head: t.object({ ref: t.string, sha: t.string }) },
});

export class WebhookEvent {}
defineClass(WebhookEvent, {
  typeInfo: { property: "@event", defaultImpl: () => OtherEvent },
  subtypes: () => ({
    push: PushEvent,
    issues: IssuesEvent,
    issue_comment: IssueCommentEvent,
    pull_request: PullRequestEvent,
    release: ReleaseEvent,
    check_run: CheckRunEvent,
  }),
  properties: { sender: t.optional(User), repository: t.optional(t.nullable(Repository)) },
});

export class PushEvent extends WebhookEvent {}
defineClass(PushEvent, { properties: { ref: t.string, forced: t.boolean, commits: t.array(Commit) } });

export class IssuesEvent extends WebhookEvent {}
defineClass(IssuesEvent, { properties: { action: t.string, issue: Issue } });

export class IssueCommentEvent extends IssuesEvent {}
defineClass(IssueCommentEvent, { properties: { comment: t.object({ body: t.string, user: User }) } });

export class PullRequestEvent extends WebhookEvent {}
defineClass(PullRequestEvent, { properties: { action: t.string, pullRequest: PullRequest } });

export class ReleaseEvent extends WebhookEvent {}
defineClass(ReleaseEvent, {
  properties: { action: t.string, release: t.object({ tagName: t.string, draft: t.boolean }) },
});

export class CheckRunEvent extends WebhookEvent {}
defineClass(CheckRunEvent, {
  properties: { checkRun: t.object({ name: t.string, conclusion: t.nullable(t.string) }) },
});

/** Every event that this consumer does not care about. */
export class OtherEvent extends WebhookEvent {}
