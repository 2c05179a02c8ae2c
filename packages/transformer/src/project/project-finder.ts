import path from "node:path";
import type { TypeScript } from "../classic/internals.js";
import { withSlashes } from "../model/files.js";
import { messages, Refusal } from "../model/problems.js";
import { installationFor } from "./installation.js";
import { Project, type ProjectSetUp } from "./project.js";

export interface FinderSetUp {
  /** One tsconfig for all files, in place of the nearest. */
  readonly tsconfig?: string | undefined;
  readonly adjust: (ts: TypeScript) => ProjectSetUp["adjust"];
  readonly references?: ProjectSetUp["references"];
}

/** Finds the project that a file belongs to, and keeps one of each. */
export class ProjectFinder {
  private readonly byConfig = new Map<string, Project>();
  private readonly unrefreshed = new Set<Project>();

  constructor(private readonly setUp: FinderSetUp) {}

  /** Says that files may have changed. Each project looks when it is next used. */
  invalidate(): void {
    for (const project of this.byConfig.values()) this.unrefreshed.add(project);
  }

  of(fileName: string): Project {
    const directory = path.posix.dirname(fileName);
    const { tsconfig } = this.setUp;
    const { ts } = installationFor(directory);
    if (tsconfig && !ts.sys.fileExists(tsconfig)) {
      const mend = `names ${tsconfig}, which does not exist. Mend the path, or remove the option`;
      throw new Refusal(messages.badOption("tsconfig", mend));
    }
    const found = tsconfig ?? ts.findConfigFile(directory, (name) => ts.sys.fileExists(name));
    const nearest = this.at(found ?? "tsconfig.json");
    // A tsconfig may hold nothing but references to those that have the files.
    for (const project of this.withReferences(nearest))
      if (project.config.fileNames.includes(fileName)) return project;
    return [...this.withReferences(nearest)].find((each) => each.covers(fileName)) ?? nearest;
  }

  /** The project, and then those that it refers to at any depth. Each is opened as it is reached. */
  *withReferences(first: Project): Iterable<Project> {
    const found = new Set([first]);
    for (const project of found) {
      yield project;
      for (const each of project.references) found.add(this.at(each));
    }
  }

  private at(config: string): Project {
    const configPath = withSlashes(path.resolve(config));
    let project = this.byConfig.get(configPath);
    if (!project) {
      const installation = installationFor(path.dirname(configPath));
      project = new Project({
        installation,
        configPath,
        references: this.setUp.references,
        adjust: this.setUp.adjust(installation.ts),
      });
      this.byConfig.set(configPath, project);
    }
    if (this.unrefreshed.delete(project)) project.refresh();
    return project;
  }
}
