const link = <a href={url as string} {...more}>home</a>;
